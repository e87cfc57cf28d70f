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
    /// With the defaults that they have for a game.
    void setMethod(const Method& method, const Game& game);
    int count() const { return m_count; }
    const Parameters& values() const { return m_values; }

signals:
    void changed();

private:
    void list(const std::vector<ParameterInfo>& parameters);
    QWidget* makeEditor(const ParameterInfo& parameter);
    QWidget* makeSpanEditor(const ParameterInfo& parameter);

    const Method* m_method = nullptr;
    const Game* m_game = nullptr;
    int m_count = 0;
    Parameters m_values;
};

} // namespace tilewright::ui
