// flags: -std=c++20
#include <coroutine>

template<class Extra> struct Task {
    struct promise_type : Extra {
        using Extra::Extra;
        Task get_return_object();
        std::suspend_never initial_suspend();
        void unhandled_exception();
        void return_void();
    };
};
struct Plain { std::suspend_never final_suspend() noexcept; };
struct Throwing { std::suspend_never final_suspend(); };
struct Both : Plain { void return_value(int); };
struct Needy : Plain { Needy(int); };
struct Pooled : Plain { static void *operator new(decltype(sizeof 0), int); };
struct Pinned { Pinned(Pinned &&) = delete; };

Task<Plain> fine(Pinned &, Plain) { co_return; }
Task<Needy> given(int) { co_return; }
Task<Pooled> placed(int) { co_return; }
Task<Throwing> throwing() { co_return; }
//                          ^ error: invalid-promise
Task<Both> both() { co_return; }
//                  ^ error: invalid-promise
Task<Needy> lacking() { co_return; }
//                      ^ error: deleted-function
Task<Pooled> unplaced() { co_return; }
//                        ^ error: no-matching-function
Task<Plain> pinned(Pinned) { co_return; }
//                           ^ error: deleted-function
