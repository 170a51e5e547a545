#pragma once

#include "widgets/plot/figure.h"

#include <QFont>
#include <QPainter>
#include <QPalette>

namespace matdl {

/// The colours and sizes of a plot, and the small shapes that panels and legends share. Lines grow with the font.
struct PenBox {
    PenBox() = default;
    PenBox(const QPalette& palette, const QFont& baseFont);

    /// A series colour, lightened on a dark ground.
    [[nodiscard]] QColor resolve(const QColor& colour) const;
    [[nodiscard]] QColor shade(Backdrop::Look look, double value) const;
    [[nodiscard]] QPen pen(const Series& series) const;
    [[nodiscard]] QColor faded(double opacity) const;

    void drawMarker(QPainter& painter, Marker marker, QPointF at, const QColor& colour, double weight = 1) const;
    void drawArrowHead(QPainter& painter, QLineF shaft, const QColor& colour, double weight) const;

    /// Text on a translucent ground.
    void drawPlate(QPainter& painter, const QRectF& box, const QString& words, const QColor& colour,
                   int alignment) const;

    QColor ground;
    QColor text;
    QFont font;
    bool dark = false;
    double unit = 1;
};

} // namespace matdl
