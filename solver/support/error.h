#pragma once

#include <stdexcept>

namespace matdl {

/// Something a user supplied cannot be used. The message names the cause and is fit to show as it is.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The cause, in words for a user.
inline const char* describe(const std::exception& error) {
    return dynamic_cast<const std::bad_alloc*>(&error) ? "there is not enough memory for a problem of this size"
                                                       : error.what();
}

} // namespace matdl
