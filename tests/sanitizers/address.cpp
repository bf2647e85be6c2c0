// Linked into every program that is built with AddressSanitizer.

// libpqxx 6 throws before it owns the result of a statement whose connection was lost, and so leaks its 2 kB.
// A result that Posada leaks still shows, by the object that holds it.
extern "C" const char* __lsan_default_suppressions() {  // NOLINT: the sanitizer's name
    return "leak:libpqxx-6\n";
}
