//! The passes of the Cutpass compiler, from Fun to AxCut.
