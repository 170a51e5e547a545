#include "widgets/editors/transport_bar.h"

#include <QAction>
#include <QPainter>
#include <QSlider>
#include <QToolButton>

namespace matdl {
namespace {

constexpr std::array<double, 9> speeds{1, 2, 5, 10, 20, 50, 200, 1000, infinity};

QAction* transportAction(const QString& name, const QString& keys, QObject* parent) {
    auto* action = new QAction(name, parent);
    action->setObjectName(name);
    action->setShortcut(QKeySequence(keys));
    return action;
}

/// Shapes on a grid of 16 by 16.
QIcon shapeIcon(const QList<QPolygonF>& shapes, const QPalette& palette) {
    QIcon icon;
    for (const auto& [mode, group] :
         {std::pair{QIcon::Normal, QPalette::Active}, {QIcon::Disabled, QPalette::Disabled}}) {
        QPixmap pixmap(64, 64);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.scale(4, 4);
        painter.setPen(Qt::NoPen);
        painter.setBrush(palette.color(group, QPalette::ButtonText));
        for (const QPolygonF& shape : shapes)
            painter.drawPolygon(shape);
        painter.end();
        icon.addPixmap(pixmap, mode);
    }
    return icon;
}

} // namespace

TransportBar::TransportBar()
    : run(transportAction("Run", "F5", this)), back(transportAction("Back", "F6", this)),
      step(transportAction("Step", "F7", this)), stop(transportAction("Stop", "F8", this)),
      reset(transportAction("Reset", "F4", this)),
      m_timeline(withName(new QSlider(Qt::Horizontal), "Timeline", "The iteration that every view shows")),
      m_speed(choiceBox("Speed", {}, [this](int index) { emit speedChosen(speeds.at(index)); })) {
    for (const double speed : speeds)
        m_speed->addItem(speed == infinity ? "Full speed" : QString("%1 a second").arg(speed));
    QHBoxLayout* layout = row({});
    for (QAction* action : {reset, back, run, step, stop}) {
        auto* control = withName(new QToolButton, action->text() + " button");
        action->setToolTip(action->text() + " (" + action->shortcut().toString() + ")");
        control->setDefaultAction(action);
        control->setAutoRaise(true);
        control->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        layout->addWidget(control);
        if (action == run)
            control->setMinimumWidth(control->sizeHint().width() +
                                     3 * fontMetrics().height()); // room for "Pause" and an icon
    }
    run->setToolTip("Run or pause (F5)");
    m_position->setObjectName("Position");
    layout->addWidget(m_timeline, 1);
    layout->addWidget(m_position);
    layout->addWidget(m_speed);
    layout->setSpacing(4);
    setLayout(layout);
    drawIcons();
    connect(m_timeline, &QSlider::valueChanged, this, &TransportBar::sought);
}

void TransportBar::drawIcons() {
    const auto bar = [](double left, double width) { return QPolygonF(QRectF(left, 3, width, 10)); };
    const auto triangle = [](double base, double tip) {
        return QPolygonF{{QPointF(base, 2.5), QPointF(tip, 8), QPointF(base, 13.5)}};
    };
    run->setIcon(shapeIcon(m_playing ? QList<QPolygonF>{bar(3.5, 3.5), bar(9, 3.5)} : QList<QPolygonF>{triangle(4, 14)},
                           palette()));
    back->setIcon(shapeIcon({triangle(9, 2), bar(11, 2)}, palette()));
    step->setIcon(shapeIcon({bar(3, 2), triangle(7, 14)}, palette()));
    stop->setIcon(shapeIcon({bar(3, 10)}, palette()));
    reset->setIcon(shapeIcon({bar(1, 2), triangle(9, 3), triangle(15, 9)}, palette()));
}

void TransportBar::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        drawIcons();
}

void TransportBar::display(const State& state) {
    if (std::exchange(m_playing, state.playing) != state.playing) {
        run->setText(m_playing ? "Pause" : "Run");
        drawIcons();
    }
    stop->setEnabled(state.playing || state.solving);
    back->setEnabled(state.playhead > 0);
    step->setEnabled(state.solving || state.playhead < state.last);
    const QSignalBlocker quiet(m_timeline);
    m_timeline->setMaximum(static_cast<int>(state.last));
    m_timeline->setPageStep(static_cast<int>(state.last / 10) + 1);
    if (!m_timeline->isSliderDown())
        m_timeline->setValue(static_cast<int>(state.playhead));
    const QString pattern = "k = %1 of %2";
    m_position->setText(pattern.arg(state.playhead).arg(state.last) + (state.solving ? "+" : ""));
    m_position->setFixedWidth(
        fontMetrics().horizontalAdvance(pattern.arg(state.last * 10 + 10).arg(state.last * 10 + 10)));
    m_speed->setCurrentIndex(
        static_cast<int>(std::lower_bound(speeds.begin(), speeds.end(), state.speed) - speeds.begin()));
}

} // namespace matdl
