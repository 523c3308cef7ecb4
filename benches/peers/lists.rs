//! How the benchmark and a peer's program talk: lists of `f32`, each after its length.

pub fn encode(lists: &[Vec<f32>]) -> Vec<u8> {
    let one = |list: &Vec<f32>| {
        let numbers = list.iter().flat_map(|number| number.to_le_bytes());
        (list.len() as u32).to_le_bytes().into_iter().chain(numbers).collect::<Vec<u8>>()
    };
    lists.iter().flat_map(one).collect()
}

pub fn decode(bytes: &[u8]) -> Vec<Vec<f32>> {
    let (mut words, mut lists) = (bytes.as_chunks::<4>().0.iter().copied(), Vec::new());
    while let Some(length) = words.next() {
        lists.push(words.by_ref().take(u32::from_le_bytes(length) as usize).map(f32::from_le_bytes).collect());
    }
    lists
}
