#include "widgets/theme.h"

#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>

namespace matdl {
namespace {

/// Fusion, the one style that follows a palette on every system, with a line on the current tab: in the dark it
/// looks like the others.
class Style final : public QProxyStyle {
public:
    Style() : QProxyStyle("Fusion") {}

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        QProxyStyle::drawControl(element, option, painter, widget);
        if (element == CE_TabBarTabShape && option->state.testFlag(State_Selected))
            painter->fillRect(option->rect.adjusted(1, 0, -2, 2 - option->rect.height()), option->palette.highlight());
    }
};

} // namespace

QPalette paletteOf(Theme theme) {
    const auto pick = [&](QRgb light, QRgb dark) { return QColor(theme == Theme::Dark ? dark : light); };
    QPalette palette(pick(0xF4F5F7, 0x343941), pick(0xEEF0F3, 0x272B31));
    const QColor text = pick(0x1D2228, 0xE6E9ED);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, pick(0x9AA0A8, 0x747B85));
    }
    palette.setColor(QPalette::Base, pick(0xFFFFFF, 0x1A1D22));
    palette.setColor(QPalette::AlternateBase, pick(0xF5F7FA, 0x21252B));
    palette.setColor(QPalette::ToolTipBase, pick(0xFFFFFF, 0x343941));
    palette.setColor(QPalette::PlaceholderText, pick(0x636B75, 0x9BA3AD));
    palette.setColor(QPalette::Highlight, pick(0x2470B3, 0x3579B8));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::BrightText, pick(0xB3261E, 0xFF9A8F)); // errors
    return palette;
}

void applyTheme(Theme theme) {
    if (!dynamic_cast<Style*>(QApplication::style()))
        QApplication::setStyle(new Style);
    QApplication::setPalette(paletteOf(theme));
    QToolTip::setPalette(paletteOf(theme));
}

Theme currentTheme() {
    return QApplication::palette().color(QPalette::Base).lightness() < 128 ? Theme::Dark : Theme::Light;
}

} // namespace matdl
