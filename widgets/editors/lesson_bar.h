#pragma once

#include "widgets/editors/controls.h"

#include <QFrame>

namespace matdl {

/// One step of a lesson, above the plots.
class LessonBar : public QFrame {
    Q_OBJECT

public:
    struct Page {
        QString title;
        QString text;
        QString question;
        std::size_t step = 0;
        std::size_t steps = 0;
    };

    LessonBar();
    void display(const Page& page);

signals:
    void turned(int steps);
    void closed();

private:
    QLabel* m_title = headingLabel({});
    QLabel* m_text = paragraph("Lesson text");
    QLabel* m_question = paragraph("Lesson question");
    QPushButton* m_previous;
    QPushButton* m_next;
};

} // namespace matdl
