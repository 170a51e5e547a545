#pragma once

#include <QPalette>

namespace matdl {

enum class Theme { Light, Dark };

QPalette paletteOf(Theme theme);

/// For the whole application.
void applyTheme(Theme theme);
Theme currentTheme();

} // namespace matdl
