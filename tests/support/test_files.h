#pragma once

#include "solver/support/files.h"

#include <QTemporaryDir>

#include <fstream>

namespace matdl::test {

inline Path fixture(std::string_view name) {
    return pathFromUtf8(MATDL_SOURCE) / "tests" / "fixtures" / name;
}

/// Reference data that is kept beside the source tree and may be absent.
inline Path sharedData(std::string_view name) {
    return pathFromUtf8(MATDL_SOURCE) / ".." / "shared" / name;
}

/// A temporary folder. Its name has a blank and an accent, so that every test of files meets both.
class ScratchFolder {
public:
    ScratchFolder() { makeFolder(path()); }

    [[nodiscard]] Path path(std::string_view name = {}) const {
        return pathFromUtf8(m_root.path().toStdString() + "/mes données/" + std::string(name));
    }

    Path write(std::string_view name, std::string_view bytes) const {
        makeFolder(path(name).parent_path());
        std::ofstream(path(name), std::ios::binary) << bytes;
        return path(name);
    }

private:
    QTemporaryDir m_root;
};

/// With a byte-order mark, as Windows saves "Unicode text".
inline std::string asUtf16(const std::string& text, bool bigEndian = false) {
    std::string bytes;
    for (const char16_t unit : u"\uFEFF" + QString::fromStdString(text).toStdU16String()) {
        bytes += static_cast<char>(bigEndian ? unit >> 8 : unit & 0xFF);
        bytes += static_cast<char>(bigEndian ? unit & 0xFF : unit >> 8);
    }
    return bytes;
}

} // namespace matdl::test
