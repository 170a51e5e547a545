#pragma once

#include <atomic>
#include <memory>

namespace matdl {

/// Asks work on another thread to end. Copies share one flag.
class StopFlag {
public:
    void raise() const { m_raised->store(true, std::memory_order_relaxed); }
    [[nodiscard]] bool raised() const { return m_raised->load(std::memory_order_relaxed); }

private:
    std::shared_ptr<std::atomic<bool>> m_raised = std::make_shared<std::atomic<bool>>(false);
};

} // namespace matdl
