pub enum Request { Play(crate::drill::Drill), Edit(Option<crate::drill::Drill>), Review(std::sync::Arc<crate::record::Replay>) }
pub fn run(_: Request, _: crate::drill::Library, _: std::path::PathBuf) -> Result<(), String> { Err("x".into()) }
