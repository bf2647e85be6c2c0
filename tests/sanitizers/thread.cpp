// Linked into every program that is built with ThreadSanitizer.
#include <pthread.h>
#include <threads.h>

#include <cstdint>
#include <memory>
#include <utility>

// NOLINTBEGIN: the names are the C library's and the sanitizer's
extern "C" {

// librdkafka starts C11 threads. The sanitizer of g++ 12 does not notice those, and crashes in them.
int thrd_create(thrd_t* thread, thrd_start_t work, void* argument) {
    using Start = std::pair<thrd_start_t, void*>;
    const auto run = [](void* given) {
        const auto start = *std::unique_ptr<Start>(static_cast<Start*>(given));
        return reinterpret_cast<void*>(static_cast<std::intptr_t>(start.first(start.second)));
    };
    return pthread_create(thread, nullptr, run, new Start(work, argument)) == 0 ? thrd_success : thrd_error;
}

int thrd_join(thrd_t thread, int* status) {
    void* result = nullptr;
    if (pthread_join(thread, &result) != 0) return thrd_error;
    if (status != nullptr) *status = static_cast<int>(reinterpret_cast<std::intptr_t>(result));
    return thrd_success;
}

int thrd_detach(thrd_t thread) {
    return pthread_detach(thread) == 0 ? thrd_success : thrd_error;
}

// It cannot see that library's own locks either, nor what OpenSSL does under them. And a client whose closing hangs is
// left behind on purpose.
const char* __tsan_default_suppressions() {
    return "called_from_lib:librdkafka.so.1\ncalled_from_lib:libssl.so.3\nthread:thrd_create\n";
}
}
// NOLINTEND
