#include "ui/suggestions/parameterpanel.h"

#include "ui/common/qttext.h"

#include <QDoubleSpinBox>
#include <QFormLayout>

namespace tilewright::ui {

ParameterPanel::ParameterPanel()
{
    (new QFormLayout(this))->setContentsMargins({});
}

void ParameterPanel::setMethod(const Method& method)
{
    if (std::exchange(m_method, &method) == &method)
        return;
    auto* form = static_cast<QFormLayout*>(layout());
    while (form->rowCount() > 0)
        form->removeRow(0);
    m_values.clear();
    for (const ParameterInfo& parameter : method.info().parameters) {
        auto* box = new QDoubleSpinBox;
        box->setObjectName(qt(parameter.name));
        box->setToolTip(plainTip(qt(parameter.description)));
        box->setRange(parameter.range.low, parameter.range.high);
        box->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
        box->setKeyboardTracking(false);
        box->setValue(parameter.defaultValue);
        form->addRow(qt(parameter.title), box);
        connect(box, &QDoubleSpinBox::valueChanged, this, [this, name = parameter.name](double value) {
            m_values[name] = value;
            emit changed();
        });
    }
}

} // namespace tilewright::ui
