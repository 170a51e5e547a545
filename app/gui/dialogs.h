#pragma once

#include "solver/support/files.h"

#include <QMessageBox>

#include <optional>

// Questions to the user. Text is never taken for markup.
namespace matdl {

inline Path toPath(const QString& text) {
    return pathFromUtf8(text.toStdString());
}

std::optional<Path> askFileToOpen(QWidget* parent, const QString& title, const QString& filter);
std::optional<Path> askFolder(QWidget* parent, const QString& title);

enum class Existing { IsReplaced, IsContinued };

/// A name typed without an extension gets that of the chosen filter.
std::optional<Path> askFileToSave(QWidget* parent, const QString& title, const QString& suggestion,
                                  const QStringList& filters, Existing existing = Existing::IsReplaced);

QMessageBox::StandardButton ask(QWidget* parent, const QString& title, const QString& text,
                                QMessageBox::StandardButtons buttons = QMessageBox::Ok);

} // namespace matdl
