"""The C++ kernels of `native/`. Each stub file here documents one extension."""
