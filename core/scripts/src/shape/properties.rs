//! A shape's properties, which become its form.

use crate::sandbox::faults::{broken, past, refusal};
use crate::sandbox::{Arguments, Globals, Outcome, Sandbox, any, of};
use rhai::Dynamic;
use std::cell::RefCell;
use std::rc::Rc;
use talas_cam_data::{Form, Property, PropertyKind, ScriptError, ScriptFault, Words};

const MOST_PROPERTIES: usize = 100;

#[derive(Clone)]
pub struct Properties(Rc<RefCell<Declared>>);

struct Declared {
    list: Vec<Property>,
    category: Words,
    values: Vec<(String, f64)>,
    globals: Globals,
}

/// A property as the script holds it: its place in the list.
#[derive(Clone)]
struct Handle(usize);

fn allows(property: &Property, value: f64) -> bool {
    (property.range[0]..=property.range[1]).contains(&value) && (!is_whole(property) || value.fract() == 0.0)
}

fn is_whole(property: &Property) -> bool {
    matches!(property.kind, PropertyKind::Count | PropertyKind::Flag)
}

impl Declared {
    fn value(&self, property: &Property) -> f64 {
        self.values.iter().rfind(|(name, _)| *name == property.name).map_or(property.default, |given| given.1)
    }

    fn declare(&mut self, kind: PropertyKind, given: &Arguments) -> Outcome {
        let name = given.text(0)?.to_string();
        let (default, range) = match kind {
            PropertyKind::Flag => (given.flag(1)?.into(), [0.0, 1.0]),
            _ => (given.number(1)?, [given.number(2)?, given.number(3)?]),
        };
        let (category, label) = (self.category.clone(), Words { en: name.clone(), tr: name.clone() });
        let property =
            Property { name, category, label, description: Words::default(), kind, default, range };
        let name = &property.name;
        if !rhai::is_valid_identifier(name) || name.len() > 60 {
            return Err(broken("script-property-name", name, ""));
        } else if self.globals.get(name).is_some() {
            return Err(broken("script-twice", name, ""));
        } else if !allows(&property, default) {
            return Err(broken("script-property-default", name, ""));
        } else if self.list.len() == MOST_PROPERTIES {
            return Err(past("script-too-many-properties", MOST_PROPERTIES));
        }
        // A wrong value is refused once its label is known. Until then the script must not see it.
        let value = Some(self.value(&property)).filter(|value| allows(&property, *value)).unwrap_or(default);
        let value = match kind {
            PropertyKind::Flag => Dynamic::from(value != 0.0),
            PropertyKind::Count => Dynamic::from(value as i64),
            _ => Dynamic::from(value),
        };
        self.globals.set(name, value);
        self.list.push(property);
        Ok(Dynamic::from(Handle(self.list.len() - 1)))
    }

    /// Sets one of the texts of the property that is the first argument.
    fn word(&mut self, given: &Arguments, text: fn(&mut Property) -> &mut Words) -> Outcome {
        if let Some(Handle(at)) = given.object(0) {
            *text(&mut self.list[at]) = given.words(1)?;
        }
        Ok(given.values[0].flatten_clone())
    }

    fn refuse(&self, given: &Arguments) -> Outcome {
        let name = given.text(0)?;
        let property = self.list.iter().find(|property| property.name == name.as_str());
        Err(match property {
            Some(Property { name, label, .. }) => ScriptFault::Refused {
                property: name.clone(),
                label: label.clone(),
                why: given.words(1)?.into(),
            },
            None if name.is_empty() => refusal(given.words(1)?),
            None => broken("script-unknown-name", &name, ""),
        })
    }
}

impl Properties {
    pub fn define(sandbox: &mut Sandbox, values: &[(String, f64)]) -> Self {
        let (values, globals) = (values.to_vec(), sandbox.globals.clone());
        let declared = Declared { list: Vec::new(), category: Words::default(), values, globals };
        let properties = Self(Rc::new(declared.into()));
        sandbox.name_type::<Handle>("Property");
        let mut define = |name, types: &[_], function: fn(&mut Declared, &Arguments) -> Outcome| {
            let own = properties.clone();
            sandbox.define(name, types, move |given| function(&mut own.0.borrow_mut(), given));
        };
        define("Length", &[any(); 4], |own, given| own.declare(PropertyKind::Length, given));
        define("Angle", &[any(); 4], |own, given| own.declare(PropertyKind::Angle, given));
        define("Count", &[any(); 4], |own, given| own.declare(PropertyKind::Count, given));
        define("Number", &[any(); 4], |own, given| own.declare(PropertyKind::Number, given));
        define("Flag", &[any(); 2], |own, given| own.declare(PropertyKind::Flag, given));
        for languages in [1, 2] {
            define("Category", &[any(); 2][..languages], |own, given| {
                own.category = given.words(0)?;
                Ok(Dynamic::UNIT)
            });
            let method = &[of::<Handle>(), any(), any()][..=languages];
            define("Label", method, |own, given| own.word(given, |property| &mut property.label));
            define("Description", method, |own, given| own.word(given, |property| &mut property.description));
            define("Refuse", &[any(); 3][..=languages], |own, given| own.refuse(given));
        }
        properties
    }

    pub fn form(&self) -> Form {
        Form { properties: self.0.borrow().list.clone() }
    }

    /// Refuses the first value that its property does not allow.
    pub fn check(&self) -> Result<(), ScriptError> {
        let declared = self.0.borrow();
        let Some(wrong) = declared.list.iter().find(|own| !allows(own, declared.value(own))) else {
            return Ok(());
        };
        let Property { name: property, label, range, .. } = wrong.clone();
        let fault = ScriptFault::OutOfRange { property, label, range, whole: is_whole(wrong) };
        Err(ScriptError { line: 0, column: 0, fault })
    }
}
