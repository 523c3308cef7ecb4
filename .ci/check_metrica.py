"""Checks that kloppy opens an export of match-11v11, and finds everyone where `--json` says the run left them."""

import json
import sys
from pathlib import Path

from kloppy import metrica

LENGTH_METRES, WIDTH_METRES, FRAMES_A_SECOND = 105, 68, 25


def check(folder: Path, run: dict) -> None:
    data = metrica.load_tracking_csv(home_data=folder / "home.csv", away_data=folder / "away.csv", coordinates="metrica")
    assert len(data.frames) == run["seconds"] * FRAMES_A_SECOND, len(data.frames)
    last = data.frames[-1]
    found = {"ball": last.ball_coordinates}
    for player, state in last.players_data.items():
        found[f"{'A' if player.team.ground.value == 'home' else 'B'}{player.jersey_no}"] = state.coordinates
    bodies = [*run["players"], run["ball"]]
    assert len(found) == len(bodies) == 23, sorted(found)
    for body in bodies:
        point, (x, y) = found[body["name"]], body["position"]
        # kloppy reports 1 - y for Metrica's own files too, so its y points up as ours does.
        error = abs((point.x - 0.5) * LENGTH_METRES - x) + abs((point.y - 0.5) * WIDTH_METRES - y)
        assert error < 0.01, (body, point)
    print(f"kloppy read {len(data.frames)} frames of {len(found)} bodies.")


check(Path(sys.argv[1]), json.loads(Path(sys.argv[2]).read_text()))
