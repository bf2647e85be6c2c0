#pragma once

#include "http/call.hpp"

namespace posada::http {

struct Login {
    Line<1, 254> email;
    Text<0, 1000> password;
};
BOOST_DESCRIBE_STRUCT(Login, (), (email, password))

/// Its route must be on the `passwords` lane.
Result<vault::Session> log_in(Call& call, const Login& login);

}  // namespace posada::http
