#include "solver/study/profile.h"
#include "tests/support/registry.h"
#include "tests/support/window_driver.h"
#include "widgets/views/study_view.h"

namespace matdl::test {

class LessonsTest : public QObject {
    Q_OBJECT

    /// What the window holds for the quantity that a claim is about.
    static double shownValue(WindowDriver& user, const Claim& claim) {
        if (claim.quantity == "rho")
            return user.window.findChild<StudyView*>()->profile().at(claim.run, claim.at);
        const History& history = *user.bench.scene().runs.at(claim.run).history;
        const Summary summary = history.summary.value();
        if (claim.quantity == "iterations" || claim.quantity == "nf2g")
            return summary.converged()
                       ? real(claim.quantity == "nf2g" ? summary.evaluations.nf2g() : summary.iterations)
                       : notANumber;
        if (claim.quantity == "restarts")
            return real(summary.restarts);
        return claim.at < real(history.size()) ? findNamed(iterationColumns(), claim.quantity, "quantity")
                                                     .get(history[std::llround(claim.at)].iteration)
                                               : notANumber;
    }

    /// To as many digits as the text gives, and at least three.
    static QString writtenLike(double value, const QString& says) {
        return number(value, says.contains('.') ? 3 : std::max(3, static_cast<int>(says.size())));
    }

private slots:
    void everyLessonPlaysAndItsNumbersHold() {
        QVERIFY(shippedLessons().size() >= 8);
        WindowDriver user;
        for (const ShippedLesson& shipped : shippedLessons()) {
            user.command(shipped.fileName);
            std::size_t claims = 0;
            for (const LessonStep& step : shipped.lesson.steps) {
                QCOMPARE(user.message(), "");
                QCOMPARE(user.label("Lesson text"), qt(step.text));
                QVERIFY(!step.question.empty());
                for (const PlotWidget* plot : user.window.findChildren<PlotWidget*>())
                    QCOMPARE(plot->isVisible() ? plot->figure().message : "", "");
                for (const Claim& claim : step.claims) {
                    VERIFY_CONTAINS(step.text, claim.says);
                    QCOMPARE(writtenLike(shownValue(user, claim), qt(claim.says)), qt(claim.says));
                    ++claims;
                }
                user.press("Alt+Right");
            }
            QVERIFY(claims >= 3);
        }
    }

    void aTeachersCopyOpensAndItsTextIsNoMarkup() {
        const ScratchFolder folder;
        WindowDriver user;
        user.window.files().open(folder.write(
            "mine.json", replaced(shippedLessons().front().text, "Steepest descent (SD)", "<img src='x'>")));
        user.settle();
        QVERIFY(user.label("Lesson text").startsWith("<img"));
        for (const QLabel* label : user.window.findChildren<QLabel*>())
            QVERIFY(label->textFormat() == Qt::PlainText || !Qt::mightBeRichText(label->text()));
    }
};

static const Registration<LessonsTest> lessonsTest("lessons");

} // namespace matdl::test

#include "lessons_test.moc"
