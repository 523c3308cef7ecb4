"""Opens every tracking file in a data folder, and checks that what comes of it could be football.

usage: check_tracking.py PROGRAM DATA_FOLDER SCRATCH_FOLDER
"""

import json
import subprocess
import sys
from pathlib import Path

program, data, scratch = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
FASTEST = 11.5  # m/s


def players(path):
    moment = scratch / "moment.ron"
    opened = subprocess.run([program, "replay", path, "--json", "--drill", moment], capture_output=True, text=True)
    assert opened.returncode == 0, opened.stderr
    assert "x and y are" in opened.stderr, f"{path}: nothing was said of its coordinates"
    subprocess.run([program, "check", moment], check=True, stdout=subprocess.DEVNULL)
    found = json.loads(opened.stdout)["players"]
    assert {player["team"] for player in found} == {"A", "B"}, path
    for player in found:
        assert player["top_speed"] <= FASTEST and player["distance"] <= FASTEST * player["seconds"], (path, player)
    print(f"{path.name}: {len(found)} players, top speed {max(player['top_speed'] for player in found):.1f} m/s")
    return {player["name"]: player["distance"] for player in found}


# Metadata is opened along with the data that it describes.
files = [path for path in sorted(data.rglob("*")) if path.suffix in (".csv", ".dat", ".jsonl")]
distances = {path.name: players(path) for path in files}

# One play, in two layouts.
if {"LIV_[2]-1_CHE.csv", "liverpool_chelsea.csv"} <= distances.keys():
    for name, distance in distances["liverpool_chelsea.csv"].items():
        assert abs(distances["LIV_[2]-1_CHE.csv"][name] - distance) <= 0.05 * distance, name
