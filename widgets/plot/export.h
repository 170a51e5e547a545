#pragma once

#include "widgets/plot/figure.h"

#include <QByteArray>
#include <QImage>
#include <QSize>

// Figures for print: dark on white, whatever the theme.
namespace matdl {

enum class PictureFormat { Pdf, Svg, Png };

/// From a file name's extension. Throws an InputError for any other.
PictureFormat pictureFormatOf(const QString& fileName);

/// Call before the application is made, to draw without a display.
void drawOffscreen();

struct Picture {
    Figure figure;
    std::optional<Box> zoom;
    QSize size{720, 460};

    [[nodiscard]] QImage image() const;
    [[nodiscard]] QByteArray bytes(PictureFormat format) const;
};

} // namespace matdl
