#include "widgets/editors/lesson_bar.h"

namespace matdl {

LessonBar::LessonBar()
    : m_previous(button("Previous", "The step before (Alt+Left)", [this] { emit turned(-1); })),
      m_next(button("Next", "The next step (Alt+Right)", [this] { emit turned(1); })) {
    setFrameShape(QFrame::StyledPanel);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    QFont slanted;
    slanted.setItalic(true);
    m_question->setFont(slanted);
    m_title->setMinimumWidth(1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(10, 5, 6, 6);
    layout->setSpacing(3);
    layout->addLayout(row({m_title, nullptr, m_previous, m_next,
                           button("End lesson", "Close the lesson and keep its set-up", [this] { emit closed(); })}));
    layout->addWidget(m_text);
    layout->addWidget(m_question);
}

void LessonBar::display(const Page& page) {
    m_title->setText(page.title + QString(" — step %1 of %2").arg(page.step + 1).arg(page.steps));
    m_text->setText(page.text);
    m_question->setText("Try: " + page.question);
    m_question->setVisible(!page.question.isEmpty());
    m_previous->setEnabled(page.step > 0);
    m_next->setEnabled(page.step + 1 < page.steps);
}

} // namespace matdl
