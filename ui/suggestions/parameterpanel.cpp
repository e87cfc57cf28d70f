#include "ui/suggestions/parameterpanel.h"

#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>

namespace tilewright::ui {
namespace {

QDoubleSpinBox* makeNumberBox(const ParameterInfo& parameter, double value, const QString& suffix = {})
{
    auto* box = new QDoubleSpinBox;
    box->setObjectName(qt(parameter.name) + suffix);
    box->setAccessibleName(qt(parameter.title));
    box->setDecimals(parameter.whole ? 0 : parameter.range.high > 20 ? 1 : 2);
    box->setRange(parameter.range.low, parameter.range.high);
    box->setSingleStep(parameter.whole || parameter.range.high > 20 ? 1 : 0.05);
    box->setKeyboardTracking(false);
    box->setValue(value);
    return box;
}

} // namespace

ParameterPanel::ParameterPanel()
{
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(4);
}

void ParameterPanel::setMethod(const Method& method)
{
    m_game = nullptr;
    if (std::exchange(m_method, &method) != &method)
        list(method.info().parameters);
}

void ParameterPanel::setMethod(const Method& method, const Game& game)
{
    if (m_method == &method && m_game == &game)
        return;
    m_method = &method;
    m_game = &game;
    try {
        list(method.parametersFor(game));
    } catch (const InputError&) {
        // Its preset is missing or damaged, which generating will report.
        list(method.info().parameters);
    }
}

void ParameterPanel::list(const std::vector<ParameterInfo>& parameters)
{
    auto* grid = static_cast<QGridLayout*>(layout());
    deleteWidgetsOf(*grid, this);
    m_values.clear();
    m_count = static_cast<int>(parameters.size());
    for (int i = 0; i < m_count; ++i) {
        const ParameterInfo& parameter = parameters[i];
        if (parameter.designValue)
            parameter.setIn(m_values, {*parameter.designValue, *parameter.designValue});
        QWidget* editor = makeEditor(parameter);
        editor->setToolTip(plainTip(qt(parameter.description)));
        if (parameter.isToggle()) {
            grid->addWidget(editor, i / 2, 2 * (i % 2), 1, 2);
        } else {
            grid->addWidget(makeLabel(qt(parameter.title)), i / 2, 2 * (i % 2));
            grid->addWidget(editor, i / 2, 2 * (i % 2) + 1);
        }
    }
}

QWidget* ParameterPanel::makeEditor(const ParameterInfo& parameter)
{
    const double start = parameter.valueIn(m_values);
    const auto set = [this, parameter](double value) {
        parameter.setIn(m_values, {value, value});
        emit changed();
    };
    if (parameter.isToggle()) {
        auto* box = new QCheckBox(qt(parameter.title));
        box->setObjectName(qt(parameter.name));
        box->setChecked(start != 0);
        connect(box, &QCheckBox::toggled, this, [set](bool on) { set(on ? 1 : 0); });
        return box;
    }
    if (!parameter.choices.empty()) {
        QComboBox* box = makeComboBox(parameter.name.c_str());
        for (const std::string& choice : parameter.choices)
            box->addItem(qt(choice));
        box->setCurrentIndex(static_cast<int>(start));
        connect(box, &QComboBox::currentIndexChanged, this, set);
        return box;
    }
    if (parameter.defaultHigh)
        return makeSpanEditor(parameter);
    QDoubleSpinBox* box = makeNumberBox(parameter, start);
    connect(box, &QDoubleSpinBox::valueChanged, this, set);
    return box;
}

QWidget* ParameterPanel::makeSpanEditor(const ParameterInfo& parameter)
{
    QDoubleSpinBox* low =
        makeNumberBox(parameter, parameter.designValue.value_or(parameter.defaultValue), ".low");
    QDoubleSpinBox* high =
        makeNumberBox(parameter, parameter.designValue.value_or(*parameter.defaultHigh), ".high");
    for (QDoubleSpinBox* box : {low, high}) {
        box->setToolTip(plainTip(qt(parameter.description)));
        box->setMinimumWidth(box->fontMetrics().horizontalAdvance(box->textFromValue(parameter.range.high)) +
                             24);
        connect(box, &QDoubleSpinBox::valueChanged, this, [this, parameter, low, high, box](double value) {
            // One end pushes the other along.
            if (low->value() > high->value())
                (box == low ? high : low)->setValue(value);
            parameter.setIn(m_values, {low->value(), high->value()});
            emit changed();
        });
    }
    auto* pair = new QWidget;
    pair->setLayout(makeRow({low, high}));
    pair->layout()->setContentsMargins({});
    pair->layout()->setSpacing(2);
    return pair;
}

} // namespace tilewright::ui
