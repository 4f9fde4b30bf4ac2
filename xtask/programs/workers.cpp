// Threads, futures, clocks and random numbers.
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <random>
#include <thread>
#include <vector>

class Pool {
public:
    explicit Pool(unsigned size) {
        while (size--) threads.emplace_back([this] { serve(); });
    }

    ~Pool() {
        is_closing = true;
        for (auto &thread : threads) thread.join();
    }

    template <class F> std::future<double> submit(F work) {
        std::scoped_lock guard(lock);
        ready.notify_one();
        return tasks.emplace_back(std::move(work)).get_future();
    }

private:
    void serve() {
        while (!is_closing) {
            std::unique_lock guard(lock);
            if (!ready.wait_for(guard, std::chrono::milliseconds(5), [this] { return !tasks.empty(); })) continue;
            auto task = std::move(tasks.front());
            tasks.pop_front();
            guard.unlock();
            task();
        }
    }

    std::mutex lock;
    std::condition_variable ready;
    std::deque<std::packaged_task<double()>> tasks;
    std::atomic<bool> is_closing{false};
    std::vector<std::thread> threads;
};

int main() {
    Pool pool(2);
    auto sample = pool.submit([random = std::mt19937(7)]() mutable { return std::normal_distribution<>()(random); });
    return sample.get() > std::async([] { return 0.0; }).get();
}
