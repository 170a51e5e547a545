#pragma once

#include "widgets/plot/pen_box.h"

#include <QPixmap>

namespace matdl {

/// Maps a panel's data to pixels and back.
struct Frame {
    QRectF pixels;
    Box view;
    Scale xScale = Scale::Linear;
    Scale yScale = Scale::Linear;

    /// 0 and ∞ on a log axis land on its edges.
    [[nodiscard]] QPointF toPixel(Point at) const;
    [[nodiscard]] Point toData(QPointF pixel) const;

    bool operator==(const Frame&) const = default;
};

enum class Medium { Pixels, Vectors };

/// A colour map and its contours as last drawn.
struct BackdropCache {
    std::shared_ptr<const Relief> relief;
    Frame frame;
    QColor ground;
    QPixmap picture;
};

void paintBackdrop(QPainter& painter, const Backdrop& backdrop, const Frame& frame, const PenBox& pens,
                   BackdropCache* cache);
void paintPanel(QPainter& painter, const Panel& panel, const Frame& frame, const PenBox& pens, Medium medium);

/// Rings around some points of one iteration, and its values.
struct Mark {
    std::vector<Point> points;
    QString text;
};

void paintMark(QPainter& painter, const Mark& mark, const Frame& frame, const PenBox& pens);

} // namespace matdl
