#include "solver/support/files.h"

#include "solver/support/error.h"
#include "solver/support/text.h"

#include <array>
#include <cerrno>
#include <cstdio>
#include <fstream>
#include <random>
#include <utility>

#ifndef _WIN32
#include <sys/file.h>
#include <unistd.h>
#endif

namespace matdl {
namespace {

constexpr std::size_t largestFile = std::size_t{512} << 20;

class FileError : public InputError {
public:
    FileError(std::string_view action, const Path& path, const std::string& reason)
        : InputError("cannot " + std::string(action) + " " + inQuotes(toUtf8(path)) + ": " + reason) {}
};

std::string systemReason() {
    return std::generic_category().message(errno);
}

void appendUtf8(std::string& text, char32_t code) {
    const int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<unsigned, 4> lead{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[following] | (code >> (6 * following)));
    for (int i = following - 1; i >= 0; --i)
        text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

std::string fromUtf16(std::string_view bytes, std::size_t highByte) {
    const auto unit = [&](std::size_t at) -> char32_t {
        return static_cast<unsigned char>(bytes[at + highByte]) << 8 |
               static_cast<unsigned char>(bytes[at + 1 - highByte]);
    };
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        char32_t code = unit(at);
        if ((code & 0xFC00) == 0xD800 && at + 3 < bytes.size()) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10) + (unit(at) & 0x3FF);
        }
        appendUtf8(text, code);
    }
    return text;
}

} // namespace

Path pathFromUtf8(std::string_view text) {
    return {std::u8string(text.begin(), text.end())};
}

std::string toUtf8(const Path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

std::string readBytes(const Path& path) {
    std::error_code ignored;
    if (is_directory(path, ignored))
        throw FileError("read", path, "it is a folder");
    std::ifstream file(path, std::ios::binary);
    if (!file)
        throw FileError("read", path, systemReason());
    std::string bytes;
    std::array<char, 1 << 14> block{};
    while (file.read(block.data(), block.size()) || file.gcount() > 0) {
        bytes.append(block.data(), file.gcount());
        if (bytes.size() > largestFile)
            throw FileError("read", path, "it is larger than 512 MiB");
    }
    if (file.bad())
        throw FileError("read", path, systemReason());
    return bytes;
}

std::string decodeText(std::string_view bytes) {
    const bool twoBytes = bytes.size() >= 2;
    std::string text;
    if (bytes.starts_with("\xFF\xFE") || (twoBytes && bytes[0] != 0 && bytes[1] == 0))
        text = fromUtf16(bytes, 1);
    else if (bytes.starts_with("\xFE\xFF") || (twoBytes && bytes[0] == 0 && bytes[1] != 0))
        text = fromUtf16(bytes, 0);
    else
        text = bytes;
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    std::size_t start = 0;
    while (std::string_view(text).substr(start).starts_with(mark))
        start += mark.size();
    return text.erase(0, start);
}

std::string readText(const Path& path) {
    return decodeText(readBytes(path));
}

void makeFolder(const Path& path) {
    std::error_code error;
    create_directories(path, error);
    if (error)
        throw FileError("make the folder", path, error.message());
}

void writeAtomically(const Path& path, std::string_view content) {
    DraftFile file(path);
    file.append(content);
    file.commit();
}

DraftFile::DraftFile(const Path& path) : m_target(path) {
    std::error_code error;
    const auto existing = status(path, error);
    if (is_regular_file(existing)) {
        if (!std::ofstream(path, std::ios::app))
            throw FileError("write", path, systemReason());
        m_target = canonical(path); // a link stays a link
    }
    if (!exists(existing) || is_regular_file(existing))
        m_draft = m_target.parent_path() / (".matdl-" + std::to_string(std::random_device()()) + ".tmp");
    m_file.emplace(m_draft.empty() ? path : m_draft, path);
    if (is_regular_file(existing))
        permissions(m_draft, existing.permissions(), error);
}

DraftFile::~DraftFile() {
    m_file.reset();
    std::error_code ignored;
    remove(m_draft, ignored);
}

void DraftFile::append(std::string_view content) {
    m_pending += content;
    if (m_pending.size() > 1 << 16)
        m_file->append(std::exchange(m_pending, {}));
}

void DraftFile::commit() {
    m_file->append(m_pending);
    m_file->flushToDisk();
    m_file.reset();
    std::error_code error;
    if (!m_draft.empty())
        rename(m_draft, m_target, error);
    if (error)
        throw FileError("write", m_target, error.message());
}

#ifdef _WIN32
AppendFile::AppendFile(const Path& path, const Path& shownAs)
    : m_path(shownAs.empty() ? path : shownAs), m_file(_wfsopen(path.c_str(), L"ab", _SH_DENYWR)) {
    if (!m_file)
        throw FileError("write", m_path, systemReason());
}

void AppendFile::flushToDisk() {}
#else
AppendFile::AppendFile(const Path& path, const Path& shownAs)
    : m_path(shownAs.empty() ? path : shownAs), m_file(std::fopen(path.c_str(), "ab")) {
    if (!m_file)
        throw FileError("write", m_path, systemReason());
    std::error_code ignored;
    if (is_regular_file(path, ignored) && flock(fileno(m_file), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        (void)std::fclose(m_file);
        throw FileError("write", path, "another program is writing to it");
    }
}

void AppendFile::flushToDisk() {
    if (fsync(fileno(m_file)) != 0 && errno != EINVAL)
        throw FileError("write", m_path, systemReason());
}
#endif

AppendFile::~AppendFile() {
    (void)std::fclose(m_file);
}

void AppendFile::append(std::string_view content) {
    if (std::fwrite(content.data(), 1, content.size(), m_file) != content.size() || std::fflush(m_file) != 0)
        throw FileError("write", m_path, systemReason());
}

} // namespace matdl
