#include "app/gui/lesson_player.h"

#include "widgets/editors/lesson_bar.h"

#include <QDir>

namespace matdl {

const std::vector<ShippedLesson>& shippedLessons() {
    static const std::vector<ShippedLesson> lessons = [] {
        std::vector<ShippedLesson> all;
        for (const QFileInfo& entry : QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name)) {
            QFile file(entry.filePath());
            const std::string text = file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "";
            all.push_back({entry.fileName(), text, parseLesson(text)});
        }
        return all;
    }();
    return lessons;
}

LessonPlayer::LessonPlayer(Workbench& workbench, StudyController& study, LessonBar& bar)
    : m_workbench(workbench), m_study(study), m_bar(bar) {
    connect(&bar, &LessonBar::turned, this, &LessonPlayer::turn);
    connect(&bar, &LessonBar::closed, this, &LessonPlayer::end);
    bar.hide();
}

void LessonPlayer::play(Lesson lesson, std::size_t step) {
    if (step >= lesson.steps.size())
        throw InputError("the lesson has only " + counted(std::ssize(lesson.steps), "step"));
    show(std::make_shared<const Lesson>(std::move(lesson)), step);
}

void LessonPlayer::turn(int steps) {
    if (const std::size_t step = m_step + steps; m_lesson && step < m_lesson->steps.size())
        show(m_lesson, step);
}

void LessonPlayer::end() {
    m_lesson.reset();
    m_bar.hide();
}

void LessonPlayer::show(const std::shared_ptr<const Lesson>& lesson, std::size_t step) {
    m_workbench.replace(lesson->steps[step].session, [this, lesson, step] {
        const LessonStep& page = lesson->steps[step];
        m_lesson = lesson;
        m_step = step;
        m_bar.display({qt(lesson->title), qt(page.text), qt(page.question), step, lesson->steps.size()});
        m_bar.show();
        if (!page.results.empty())
            m_study.showTable(page.results);
        else if (!page.studySolvers.empty())
            m_study.runOnBuiltIns(page.studySolvers);
        onShown();
    });
}

} // namespace matdl
