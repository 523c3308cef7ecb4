//! The mistakes that a state machine can be written with.

use super::decision::Decision;

/// A state's name that is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// Where it is written: `to` or `name`.
    pub field: &'static str,
    /// The name.
    pub name: String,
    /// How many fields before it are written just the same, so that a file's reader can find its line.
    pub earlier: usize,
    /// What is wrong, and what would be right.
    pub message: String,
}

impl<C, A> Decision<C, A> {
    /// The first exit that leads nowhere, or state whose name is taken. A running machine passes such an exit over.
    pub fn fault(&self) -> Option<Fault> {
        self.check_names(&mut Vec::new()).err()
    }

    fn check_names<'a>(&'a self, written: &mut Vec<(&'static str, &'a str)>) -> Result<(), Fault> {
        match self {
            Self::States(states) => {
                let names: Vec<&str> = states.iter().map(|state| state.name.as_str()).collect();
                for (index, state) in states.iter().enumerate() {
                    let taken = names[..index].contains(&names[index]);
                    let mistake = taken.then(|| "this machine has a state of this name already".to_owned());
                    pass_by("name", &state.name, mistake, written)?;
                    state.does.check_names(written)?;
                    for exit in &state.exits {
                        let nowhere =
                            || format!("no state is called `{}`; this machine has {}", exit.to, names.join(", "));
                        pass_by("to", &exit.to, (!names.contains(&exit.to.as_str())).then(nowhere), written)?;
                    }
                }
                Ok(())
            }
            Self::Utility { choices, .. } => choices.iter().try_for_each(|choice| {
                written.push(("name", &choice.name));
                choice.does.check_names(written)
            }),
            _ => self.children().into_iter().try_for_each(|child| child.check_names(written)),
        }
    }
}

fn pass_by<'a>(
    field: &'static str,
    name: &'a str,
    mistake: Option<String>,
    written: &mut Vec<(&'static str, &'a str)>,
) -> Result<(), Fault> {
    if let Some(message) = mistake {
        let earlier = written.iter().filter(|entry| **entry == (field, name)).count();
        return Err(Fault { field, name: name.to_owned(), earlier, message });
    }
    written.push((field, name));
    Ok(())
}
