#include <coroutine>
struct Task {
  struct promise_type {
    Task get_return_object();
    std::suspend_never initial_suspend();
    std::suspend_never final_suspend() noexcept;
    void return_void();
    void unhandled_exception();
  };
};
struct Awaiter { bool await_ready(); void await_suspend(std::coroutine_handle<>); long &await_resume(); };
struct Awaitable { Awaiter operator co_await(); };
Task f(Awaiter awaiter, Awaitable awaitable) {
  co_await awaiter;
//^^^^^^^^^^^^^^^^ lvalue long
  co_await awaitable;
//^^^^^^^^^^^^^^^^^^ lvalue long
  co_await 1;
//^ error: not-a-class
}
