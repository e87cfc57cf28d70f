#pragma once

#include "core/method.h"

#include <QWidget>

namespace tilewright::ui {

/// A box for each parameter that a method declares.
class ParameterPanel : public QWidget
{
    Q_OBJECT

public:
    ParameterPanel();

    void setMethod(const Method& method);
    const Parameters& values() const { return m_values; }

signals:
    void changed();

private:
    const Method* m_method = nullptr;
    Parameters m_values;
};

} // namespace tilewright::ui
