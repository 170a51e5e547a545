#include "widgets/scene.h"

#include "solver/method/method_text.h"
#include "widgets/text.h"

namespace matdl {

QString RunScene::name(Purpose purpose) const {
    if (purpose == Purpose::Screen && !method.changes.empty())
        return qt(method.changes.back().rule.name()) + QString(" from k = %1").arg(method.changes.back().iteration);
    // A space after each colon lets a long name wrap.
    return qt(purpose == Purpose::Screen ? methodName(method) : spelledOut(method))
        .replace(":", purpose == Purpose::Data ? ":" : ", ");
}

Direction Scene::triedDirection() const {
    return choice && inspection->geometry ? matDlDirection(*inspection->geometry, choice->x, choice->y)
                                          : inspection->choice;
}

QString Scene::whyNoInspection() const {
    if (inspection)
        return {};
    const History& history = *selected().history;
    return history.summary && history.size() <= 1 ? "The run took no step. " + qt(history.summary->message)
                                                  : "Replaying the run to this iteration…";
}

QString Scene::whyNoGeometry() const {
    if (!inspection || inspection->geometry)
        return whyNoInspection();
    const Iteration& at = inspection->iteration;
    if (at.index == 0)
        return "At the start there is no s or y yet: d = −g and P = I. Move the timeline on.";
    return QString("Iteration %1 took d = −g without asking the rule (%2). Choose another on the timeline.")
        .arg(at.index)
        .arg(qt(describe(at.restart == Restart::None ? Restart::NoCurvature : at.restart)));
}

} // namespace matdl
