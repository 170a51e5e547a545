#include "app/gui/plot_export.h"

#include "app/gui/dialogs.h"
#include "widgets/editors/controls.h"
#include "widgets/plot/plot_widget.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>

namespace matdl {

void exportPlot(const PlotWidget& plot, const Path& path) {
    if (sameIgnoringCase(toUtf8(path.extension()), ".csv"))
        return writeAtomically(path, plot.csv());
    const QByteArray bytes = plot.picture().bytes(pictureFormatOf(qt(toUtf8(path))));
    writeAtomically(path, std::string_view(bytes.data(), bytes.size()));
}

void addPlotCommands(QMenu& menu, const std::function<PlotWidget*()>& target) {
    const auto add = [&](const QString& text, const QString& keys, const std::function<void(PlotWidget&)>& command) {
        QAction* action = menu.addAction(text, &menu, [&menu, target, command] {
            guarded(menu.parentWidget(), [&] {
                PlotWidget* plot = target();
                if (!plot)
                    throw InputError("no plot is showing");
                command(*plot);
            });
        });
        action->setShortcut(QKeySequence(keys));
        action->setObjectName(QString(text).remove('&').remove("…"));
    };
    const auto saveAs = [](const QStringList& filters) {
        return [filters](PlotWidget& plot) {
            if (const auto path = askFileToSave(&plot, "Export: " + plot.objectName(),
                                                plot.objectName().toLower().replace(' ', '-'), filters))
                exportPlot(plot, *path);
        };
    };
    add("&Export plot…", "Ctrl+E", saveAs({"PDF (*.pdf)", "SVG (*.svg)", "PNG (*.png)"}));
    add("Export plot &data…", "Ctrl+Shift+E", saveAs({"CSV (*.csv)"}));
    add("&Copy plot", "Ctrl+Shift+C",
        [](PlotWidget& plot) { QApplication::clipboard()->setImage(plot.picture().image()); });
    add("Cop&y plot data", {}, [](PlotWidget& plot) { QApplication::clipboard()->setText(qt(plot.csv())); });
}

} // namespace matdl
