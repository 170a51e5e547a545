#include "widgets/editors/method_editor.h"

#include "solver/method/method_text.h"
#include "solver/rules/rule_formula.h"

#include <QFormLayout>

namespace matdl {

MethodEditor::MethodEditor() : m_rule(choiceBox("Rule", {}, [this](int index) { chooseRule(index); })) {
    for (const RuleKind& kind : ruleKinds())
        addChoice(*m_rule, kind.pattern(), kind.formula + "\n" + kind.help);
    for (const NamedMethod& method : namedMethods())
        addChoice(*m_rule, method.name, method.help + "\n" + replaced(method.definition, ":", ", "));
    m_formula->setToolTip(plainToolTip(
        "d = −g + ((gy − t·gs)/sy)·s − ν·gs·y\ns is the last step, y the change of gradient and g the new gradient. "
        "Two letters are an inner product, so sy = sᵀy; cos is the cosine of the angle between s and y."));
    m_formula->setForegroundRole(QPalette::PlaceholderText);

    auto* more = new QWidget;
    auto* form = new QFormLayout(more);
    form->setContentsMargins(0, 0, 0, 0);
    for (const ChoiceSetting& setting : choiceSettings()) {
        QComboBox* box = choiceBox(qt(setting.title), {}, [this, &setting](int index) {
            edit({}, [&](Method& method) { setting.set(method, index); });
        });
        for (const Choice& choice : setting.choices)
            addChoice(*box, choice.title, choice.help);
        form->addRow(qt(setting.title), m_choices.emplace_back(box));
    }
    for (const NumberSetting& setting : numberSettings())
        form->addRow(m_sliders.emplace_back(makeSlider(setting)).widget);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_rule);
    layout->addWidget(m_formula);
    layout->addLayout(m_ruleControls);
    layout->addWidget(foldout("Line search, restarts, memory", more));
    display(m_method);
}

void MethodEditor::edit(const QString& control, const std::function<void(Method&)>& change) {
    Method method = m_method;
    change(method);
    method.validate();
    emit edited(method, control);
}

void MethodEditor::chooseRule(int index) {
    edit({}, [&](Method& method) {
        if (index >= std::ssize(ruleKinds())) {
            method = parseMethod(namedMethods()[index - ruleKinds().size()].name);
        } else if (&ruleKinds()[index] != m_builtFor) {
            method.rule = Rule(ruleKinds()[index]);
            method.changes.clear();
        }
    });
}

MethodEditor::Slider MethodEditor::makeSlider(const NumberSetting& setting) {
    return {setting, new ParameterSlider(qt(setting.title), setting.parameter, [this, setting](double value) {
                edit(qt(setting.parameter.name), [&](Method& method) { setting.set(method, value); });
            })};
}

void MethodEditor::rebuildRuleControls() {
    clearLayout(m_ruleControls);
    m_ruleSliders.clear();
    m_formulaEntries.clear();
    QWidget* before = m_rule;

    for (const NumberSetting& setting : ruleSettings(m_method)) {
        m_ruleControls->addWidget(m_ruleSliders.emplace_back(makeSlider(setting)).widget);
        m_ruleSliders.back().widget->followInTabOrder(before);
    }
    if (m_builtFor->needs != Needs::Formulas)
        return;
    for (const std::string name : {"t", "nu"}) {
        m_formulaEntries.push_back(
            new TextEntry(qt("Formula for " + name), "In sy, ss, yy, gs, gy, gg and k. Press Enter to apply it.",
                          [this, name](const std::string& text) {
                              edit({}, [&](Method& method) { applySetting(method, name, text); });
                          }));
        m_ruleControls->addLayout(row({plainLabel(name == "t" ? "t =" : "ν ="), m_formulaEntries.back()}));
        setTabOrder(std::exchange(before, m_formulaEntries.back()), m_formulaEntries.back());
    }
}

void MethodEditor::display(const Method& method) {
    m_method = method;
    const Rule& rule = method.ruleAt(std::numeric_limits<Count>::max());
    if (std::exchange(m_builtFor, &rule.kind()) != &rule.kind())
        rebuildRuleControls();
    m_rule->setCurrentIndex(static_cast<int>(m_builtFor - ruleKinds().data()));
    m_rule->setToolTip(m_rule->currentData(Qt::ToolTipRole).toString());
    const QString branch =
        method.changes.empty()
            ? ""
            : qt(method.rule.name()) + QString(" at first; from iteration %1:\n").arg(method.changes.back().iteration);
    m_formula->setText(branch + qt(m_builtFor->formula));
    if (!m_formulaEntries.empty()) {
        m_formulaEntries[0]->display(qt(rule.formula().tText()));
        m_formulaEntries[1]->display(qt(rule.formula().nuText()));
    }
    for (std::size_t i = 0; i < m_choices.size(); ++i) {
        m_choices[i]->setCurrentIndex(static_cast<int>(choiceSettings()[i].get(method)));
        m_choices[i]->setToolTip(m_choices[i]->currentData(Qt::ToolTipRole).toString());
    }
    for (const auto* sliders : {&m_ruleSliders, &m_sliders}) {
        for (const auto& [setting, widget] : *sliders) {
            widget->display(setting.parameter, setting.get(method));
            widget->setEnabled(setting.applies(method));
        }
    }
}

} // namespace matdl
