#include <coroutine>
struct Awaiter { bool await_ready(); void await_suspend(std::coroutine_handle<>); char await_resume(); };
struct Numbers {
  struct promise_type {
    Numbers get_return_object();
    std::suspend_never initial_suspend();
    std::suspend_never final_suspend() noexcept;
    Awaiter yield_value(int);
    void return_void();
    void unhandled_exception();
  };
};
Numbers f() {
  co_yield 1;
//^^^^^^^^^^ prvalue char
  co_yield "one";
//         ^ error: no-conversion
}
