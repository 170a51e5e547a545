#pragma once

#include "solver/method/settings.h"
#include "widgets/editors/controls.h"

namespace matdl {

/// The rule with its parameters, and folded away, the other settings. All of it comes from the registries.
class MethodEditor : public QWidget {
    Q_OBJECT

public:
    MethodEditor();
    void display(const Method& method);

signals:
    /// `control` tells a continuing drag from a new edit.
    void edited(const matdl::Method& method, const QString& control);

private:
    struct Slider {
        NumberSetting setting;
        ParameterSlider* widget;
    };

    void edit(const QString& control, const std::function<void(Method&)>& change);
    void chooseRule(int index);
    Slider makeSlider(const NumberSetting& setting);
    void rebuildRuleControls();

    Method m_method;
    const RuleKind* m_builtFor = nullptr;
    QComboBox* m_rule;
    QLabel* m_formula = paragraph("Rule formula");
    QVBoxLayout* m_ruleControls = new QVBoxLayout;
    std::vector<Slider> m_ruleSliders;
    std::vector<TextEntry*> m_formulaEntries;
    std::vector<QComboBox*> m_choices;
    std::vector<Slider> m_sliders;
};

} // namespace matdl
