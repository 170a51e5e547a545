#pragma once

#include <QObject>

#include <functional>
#include <map>
#include <memory>
#include <string>

namespace matdl::test {

inline std::map<std::string, std::function<std::unique_ptr<QObject>()>>& registry() {
    static std::map<std::string, std::function<std::unique_ptr<QObject>()>> tests;
    return tests;
}

/// A static object of this type makes a QtTest class available under a name.
template <class Test>
struct Registration {
    explicit Registration(const char* name) noexcept {
        registry()[name] = [] { return std::make_unique<Test>(); };
    }
};

} // namespace matdl::test
