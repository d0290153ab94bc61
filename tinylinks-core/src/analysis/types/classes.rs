//! The classes that a type variable must be in.

use crate::diagnostic::Class;

/// In the order in which they are declared, so an error does not depend on which was asked first.
#[derive(Clone, Copy)]
pub(crate) struct Classes {
    members: [Class; 15],
    count: u8,
}

impl Classes {
    pub const NONE: Classes = Classes { members: [Class::Data; 15], count: 0 };

    pub fn all(&self) -> &[Class] {
        &self.members[..self.count as usize]
    }

    pub fn has(&self, class: Class) -> bool {
        self.count > 0 && self.all().contains(&class)
    }

    /// Whether all that is in them is data.
    pub fn are_data(&self) -> bool {
        [Class::Data, Class::Json, Class::Attribute, Class::Ordered, Class::Printable]
            .iter()
            .any(|&it| self.has(it))
    }

    pub fn with(mut self, others: &[Class]) -> Classes {
        for &class in others {
            if !self.has(class) {
                let place = self.all().partition_point(|&each| (each as u8) < class as u8);
                self.members.copy_within(place..self.count as usize, place + 1);
                self.members[place] = class;
                self.count += 1;
            }
        }
        self
    }
}
