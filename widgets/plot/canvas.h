#pragma once

#include "widgets/plot/panel_painter.h"

#include <QWidget>

namespace matdl {

/// Puts a figure on a QCustomPlot, whose large header only canvas.cpp includes.
class Canvas {
public:
    explicit Canvas(QWidget* parent);
    ~Canvas();
    Canvas(const Canvas&) = delete;
    Canvas& operator=(const Canvas&) = delete;

    [[nodiscard]] QWidget& widget() const;

    /// `zoom` replaces the main panel's own ranges. The widget's size at this moment is used.
    void show(Figure figure, const std::optional<Box>& zoom, const PenBox& pens);
    void setMark(Mark mark);

    [[nodiscard]] const Figure& figure() const;
    [[nodiscard]] const Mark& mark() const;
    [[nodiscard]] Frame frame() const;

    /// Draws what is shown onto another device.
    void paintOn(QPaintDevice& device, Medium medium, double magnification);

private:
    class Plot;
    std::unique_ptr<Plot> m_plot;
};

} // namespace matdl
