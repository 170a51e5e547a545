#pragma once

#include "widgets/plot/canvas.h"
#include "widgets/plot/export.h"

namespace matdl {

/// Shows the figure that a source makes, and turns the mouse and the keys into zooming, picking and dragging.
class PlotWidget : public QWidget {
    Q_OBJECT

public:
    using Source = std::function<Figure(Purpose, const std::optional<Box>& zoom)>;

    PlotWidget(const QString& name, Source source);

    void refresh();
    void resetZoom();
    void setMark(Mark mark) { m_canvas.setMark(std::move(mark)); }

    /// Has a press anywhere move the handle there.
    void dragFromAnywhere() { m_dragsAnywhere = true; }

    [[nodiscard]] const Figure& figure() const { return m_canvas.figure(); }
    [[nodiscard]] const Mark& mark() const { return m_canvas.mark(); }
    [[nodiscard]] Frame frame() const { return m_canvas.frame(); }
    [[nodiscard]] Picture picture() const;
    [[nodiscard]] std::string csv() const { return m_source(Purpose::Data, {}).csv(); }

signals:
    void hovered(std::optional<matdl::Pick> pick);
    void picked(matdl::Pick pick);
    void handleMoved(matdl::Point to);
    void frameChanged();

protected:
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Drag { None, Undecided, Pan, Handle };

    [[nodiscard]] std::optional<Pick> pickNear(QPointF pixel) const;
    [[nodiscard]] bool onHandle(QPointF pixel) const;
    void zoomTo(const Frame& from, const QRectF& pixels);
    void zoomAround(QPointF centre, double factor);
    void stepPick(int steps);

    Source m_source;
    Canvas m_canvas{this};
    std::optional<Box> m_zoom;
    std::optional<Box> m_held; ///< keeps the axes still while the handle is dragged
    Drag m_drag = Drag::None;
    QPointF m_pressedAt;
    Frame m_pressedFrame;
    std::optional<Pick> m_keyboardPick;
    bool m_dragsAnywhere = false;
};

} // namespace matdl
