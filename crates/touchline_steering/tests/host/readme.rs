/// It needs a renderer, so it is compiled as an example and not as a doc test.
#[test]
fn the_first_program_is_the_start_example() {
    let (_heading, program) = include_str!("../../examples/start.rs").split_once("\n\n").unwrap();
    assert!(include_str!("../../README.md").contains(program));
}
