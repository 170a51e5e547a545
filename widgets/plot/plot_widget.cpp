#include "widgets/plot/plot_widget.h"

#include <QKeyEvent>
#include <QMouseEvent>

#include <cmath>

namespace matdl {
namespace {

constexpr int focusBorder = 1;

bool canBeShown(Interval range) {
    const double size = std::max(std::abs(range.low), std::abs(range.high));
    return range.size() > 1e-13 * size && range.size() > 1e-240 && size < 1e240;
}

} // namespace

PlotWidget::PlotWidget(const QString& name, Source source) : m_source(std::move(source)) {
    setObjectName(name);
    setAccessibleName(name);
    setAccessibleDescription("Plus and minus zoom, arrows pan, 0 resets. Shift and arrows move the handle; brackets "
                             "choose a point and Enter opens it.");
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAutoFillBackground(true);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(180, 130);
}

void PlotWidget::refresh() {
    if (!isVisible())
        return;
    const Frame before = frame();
    m_canvas.widget().setGeometry(rect().adjusted(focusBorder, focusBorder, -focusBorder, -focusBorder));
    m_canvas.show(m_source(Purpose::Screen, m_zoom), m_held ? m_held : m_zoom, PenBox(palette(), font()));
    if (!(frame() == before))
        emit frameChanged();
}

void PlotWidget::resetZoom() {
    m_zoom.reset();
    refresh();
}

Picture PlotWidget::picture() const {
    Picture result{m_source(Purpose::Picture, m_zoom), m_zoom};
    if (result.figure.panel.equalAxes) { // about the same shape and a little closer, so that the colour map fills it
        const auto [x, y] = frame().view;
        result.zoom = {{x.at(0.02), x.at(0.98)}, {y.at(0.02), y.at(0.98)}};

        result.size = {
            640,
            std::clamp(qRound(560 * frame().pixels.height() / std::max(frame().pixels.width(), 1.0)) + 90, 300, 1000)};
    } else if (!result.figure.insets.empty()) {
        result.size = {900, 520};
    }
    return result;
}

bool PlotWidget::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::Resize:
    case QEvent::Show:
    case QEvent::PaletteChange:
    case QEvent::FontChange:
    case QEvent::ScreenChangeInternal:
        refresh();
        break;
    case QEvent::Leave:
        emit hovered({});
        break;
    case QEvent::FocusIn:
    case QEvent::FocusOut:
        setBackgroundRole(event->type() == QEvent::FocusIn ? QPalette::Highlight : QPalette::Window);
        update();
        break;
    default:
        break;
    }
    return QWidget::event(event);
}

std::optional<Pick> PlotWidget::pickNear(QPointF pixel) const {
    const Frame at = frame();
    if (!figure().message.isEmpty() || !at.pixels.adjusted(-6, -6, 6, 6).contains(pixel))
        return std::nullopt;
    std::optional<Pick> nearest;
    double least = square(figure().panel.equalAxes ? 25 : 80);
    for (const Series& series : figure().panel.series) {
        for (std::size_t i = 0; i < series.picks.size(); ++i) {
            const QPointF gap = at.toPixel(series.points[i]) - pixel;
            if (const double distance = QPointF::dotProduct(gap, gap); distance < least) {
                least = distance;
                nearest = series.picks[i];
            }
        }
    }
    return nearest;
}

bool PlotWidget::onHandle(QPointF pixel) const {
    const auto& handle = figure().panel.handle;
    return handle && figure().message.isEmpty() &&
           (m_dragsAnywhere ? frame().pixels.contains(pixel) : QLineF(frame().toPixel(*handle), pixel).length() < 14);
}

void PlotWidget::zoomTo(const Frame& from, const QRectF& pixels) {
    const Point low = from.toData(pixels.bottomLeft());
    const Point high = from.toData(pixels.topRight());
    const Box view{{low.x, high.x}, {low.y, high.y}};
    const bool positive =
        (from.xScale == Scale::Linear || low.x > 1e-240) && (from.yScale == Scale::Linear || low.y > 1e-240);
    if (!positive || !canBeShown(view.x) || !canBeShown(view.y) || !figure().message.isEmpty())
        return;
    m_zoom = view;
    refresh();
}

void PlotWidget::zoomAround(QPointF centre, double factor) {
    const QRectF all = frame().pixels;
    zoomTo(frame(), {centre + factor * (all.topLeft() - centre), factor * all.size()});
}

void PlotWidget::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::RightButton)
        return;
    m_pressedAt = event->position();
    m_pressedFrame = frame();
    m_drag = event->button() == Qt::LeftButton && onHandle(m_pressedAt) ? Drag::Handle : Drag::Undecided;
    if (m_drag != Drag::Handle)
        return;
    m_held = m_pressedFrame.view;
    emit hovered({});
    if (m_dragsAnywhere)
        emit handleMoved(m_pressedFrame.toData(m_pressedAt));
}

void PlotWidget::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = event->position();
    if (m_drag == Drag::Undecided && (at - m_pressedAt).manhattanLength() > 3)
        m_drag = Drag::Pan;
    if (m_drag == Drag::Pan) {
        zoomTo(m_pressedFrame, m_pressedFrame.pixels.translated(m_pressedAt - at));
    } else if (m_drag == Drag::Handle) {
        const QRectF box = frame().pixels;
        emit handleMoved(
            frame().toData({qBound(box.left(), at.x(), box.right()), qBound(box.top(), at.y(), box.bottom())}));
    } else if (m_drag == Drag::None) {
        setCursor(!onHandle(at) ? Qt::ArrowCursor : m_dragsAnywhere ? Qt::CrossCursor : Qt::OpenHandCursor);
        emit hovered(pickNear(at));
    }
}

void PlotWidget::mouseReleaseEvent(QMouseEvent* event) {
    const bool clicked = std::exchange(m_drag, Drag::None) == Drag::Undecided;
    if (const auto pick = clicked ? pickNear(event->position()) : std::nullopt)
        emit picked(*pick);
    if (std::exchange(m_held, {}))
        refresh();
}

void PlotWidget::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    resetZoom();
}

void PlotWidget::wheelEvent(QWheelEvent* event) {
    zoomAround(event->position(), std::pow(0.8, event->angleDelta().y() / 120.0));
}

void PlotWidget::stepPick(int steps) {
    std::vector<Pick> picks;
    for (const Series& series : figure().panel.series)
        picks.insert(picks.end(), series.picks.begin(), series.picks.end());
    if (picks.empty())
        return;
    const auto current = std::find(picks.begin(), picks.end(), m_keyboardPick);
    m_keyboardPick = picks[current == picks.end()
                               ? 0
                               : std::clamp<std::ptrdiff_t>(current - picks.begin() + steps, 0, std::ssize(picks) - 1)];
    emit hovered(m_keyboardPick);
}

void PlotWidget::keyPressEvent(QKeyEvent* event) {
    QPointF way;
    switch (event->key()) {
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return zoomAround(frame().pixels.center(), 0.8);
    case Qt::Key_Minus:
        return zoomAround(frame().pixels.center(), 1.25);
    case Qt::Key_0:
        return resetZoom();
    case Qt::Key_BracketLeft:
        return stepPick(-1);
    case Qt::Key_BracketRight:
        return stepPick(1);
    case Qt::Key_Return:
    case Qt::Key_Enter:
        if (m_keyboardPick)
            emit picked(*m_keyboardPick);
        return;
    case Qt::Key_Left:
        way = {-1, 0};
        break;
    case Qt::Key_Right:
        way = {1, 0};
        break;
    case Qt::Key_Up:
        way = {0, -1};
        break;
    case Qt::Key_Down:
        way = {0, 1};
        break;
    default:
        return QWidget::keyPressEvent(event);
    }
    const auto& handle = figure().panel.handle;
    if (event->modifiers().testFlag(Qt::ShiftModifier) && handle)
        emit handleMoved(frame().toData(frame().toPixel(*handle) + 6 * way));
    else
        zoomTo(frame(), frame().pixels.translated(30 * way));
}

} // namespace matdl
