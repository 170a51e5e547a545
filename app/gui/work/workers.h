#pragma once

#include "solver/support/stop_flag.h"

#include <functional>
#include <future>
#include <list>
#include <mutex>
#include <optional>
#include <utility>

namespace matdl {

/// Owns background threads. Nothing waits for one until destruction, so abandoning work never holds the window.
class Workers {
public:
    void start(std::function<void()> work) {
        m_threads.remove_if([](const std::future<void>& thread) {
            return thread.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
        });
        m_threads.push_back(
            std::async(std::launch::async, [work = std::move(work)]() mutable { std::exchange(work, {})(); }));
    }

    /// Frees something large on another thread.
    void discard(std::shared_ptr<const void> garbage) {
        start([garbage = std::move(garbage)] {});
    }

private:
    std::list<std::future<void>> m_threads;
};

/// Spaces out progress reports, so that the window is not asked to draw each.
class Throttle {
public:
    bool due() {
        const auto now = std::chrono::steady_clock::now();
        if (now < m_next)
            return false;
        m_next = now + std::chrono::milliseconds(150);
        return true;
    }

private:
    std::chrono::steady_clock::time_point m_next;
};

/// Background work of which only the latest start counts. Each start has a mailbox of its own, so what abandoned work
/// still sends is never read.
template <class Result>
class Task {
public:
    using Publish = std::function<void(Result)>;

    explicit Task(Workers& workers) : m_workers(workers) {}
    ~Task() { cancel(); }
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;

    void start(std::function<void(const StopFlag&, const Publish&)> work) {
        cancel();
        m_mailbox = std::make_shared<Mailbox>();
        m_workers.start([mailbox = m_mailbox, work = std::move(work)] {
            std::exception_ptr error;
            try {
                work(mailbox->stop, [&](Result result) {
                    const std::lock_guard lock(mailbox->mutex);
                    mailbox->result = std::move(result);
                });
            } catch (...) {
                error = std::current_exception();
            }
            const std::lock_guard lock(mailbox->mutex);
            mailbox->error = std::move(error);
            mailbox->done = true;
        });
    }

    /// Asks the work to end, and still takes what it sends.
    void requestStop() {
        if (m_mailbox)
            m_mailbox->stop.raise();
    }

    void cancel() {
        requestStop();
        m_mailbox.reset();
    }

    /// Until take() has seen the end.
    [[nodiscard]] bool busy() const { return m_mailbox != nullptr; }

    /// The newest result since the last call. Rethrows what the work threw, once its results are taken.
    std::optional<Result> take() {
        const auto mailbox = m_mailbox;
        if (!mailbox)
            return std::nullopt;
        const std::lock_guard lock(mailbox->mutex);
        auto result = std::exchange(mailbox->result, std::nullopt);
        if (mailbox->done && !(result && mailbox->error))
            m_mailbox.reset();
        if (mailbox->error && !result)
            std::rethrow_exception(std::exchange(mailbox->error, nullptr));
        return result;
    }

private:
    struct Mailbox {
        StopFlag stop;
        std::mutex mutex;
        std::optional<Result> result;
        std::exception_ptr error;
        bool done = false;
    };

    Workers& m_workers;
    std::shared_ptr<Mailbox> m_mailbox;
};

} // namespace matdl
