//! `grammar!` as its users meet it, with a module for each topic.

mod actions;
mod algorithms;
mod cases;
mod causes;
mod completion;
mod context;
mod damage;
#[cfg(unix)]
mod editor;
mod errors;
mod fallbacks;
mod forks;
mod indentation;
mod inline;
mod lexer_cures;
mod line_ends;
mod lines;
mod missing;
mod operators;
mod own_lexer;
mod ownership;
mod paths;
mod placement;
mod places;
mod precedence;
mod recovery;
mod scaling;
mod settings;
mod signatures;
mod spans;
mod support;
mod tokens;
mod traits;
mod trees;
mod views;
mod wording;
