// WebAssembly has no longjmp, and this folder's cmocka.h needs none.
