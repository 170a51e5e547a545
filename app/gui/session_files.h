#pragma once

#include "app/gui/lesson_player.h"

namespace matdl {

/// Opening and saving: which file the session belongs to, the recent ones, and the question before work is lost.
/// Failures are thrown as InputErrors, or signalled by the workbench if a problem does not load.
class SessionFiles {
public:
    SessionFiles(QWidget& window, Workbench& workbench, SifLibrary& library, LessonPlayer& lessons);

    /// A session, a lesson or a SIF file; or a folder of SIF files.
    void open(const Path& path, std::size_t lessonStep = 0);
    void openSif(const Path& path, bool ignoreBounds);
    void play(const Lesson& lesson, std::size_t step = 0);
    void startAfresh();

    /// False if the user cancelled.
    bool save();
    bool saveAs();
    bool mayDiscard();

    static QStringList recent();

private:
    void belongTo(const Path& path);
    static void addRecent(const Path& path);

    QWidget& m_window;
    Workbench& m_workbench;
    SifLibrary& m_library;
    LessonPlayer& m_lessons;
    Path m_path;
};

} // namespace matdl
