//! What can be wrong with a class or a use of its members.

use crate::prelude::*;

problems! { Class: ClassProblem {
    Inaccessible { name: Name, access: Access, class: Class } => Error "inaccessible-member" "class.access" "{name} is a {access} member of {class}";
}}
