//! The languages of the Cutpass compiler, from Fun to AxCut.
