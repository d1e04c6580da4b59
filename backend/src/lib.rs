//! The back end of the Cutpass compiler, from AxCut to an executable.
