#pragma once

#include "app/gui/study_controller.h"
#include "app/session/lesson.h"

namespace matdl {

class LessonBar;

struct ShippedLesson {
    QString fileName;
    std::string text;
    Lesson lesson;
};

const std::vector<ShippedLesson>& shippedLessons();

/// Sets the workbench up for each step of a lesson.
class LessonPlayer : public QObject {
public:
    LessonPlayer(Workbench& workbench, StudyController& study, LessonBar& bar);

    void play(Lesson lesson, std::size_t step = 0);
    void turn(int steps);
    void end();

    [[nodiscard]] bool active() const { return m_lesson != nullptr; }

    /// Called when a step's set-up has replaced the session.
    std::function<void()> onShown;

private:
    void show(const std::shared_ptr<const Lesson>& lesson, std::size_t step);

    Workbench& m_workbench;
    StudyController& m_study;
    LessonBar& m_bar;
    std::shared_ptr<const Lesson> m_lesson;
    std::size_t m_step = 0;
};

} // namespace matdl
