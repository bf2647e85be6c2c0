#pragma once

#include "http/route_group.hpp"

namespace posada::http {

struct Login {
    /// The account's e-mail address.
    Line<1, 254> email;
    /// Its password.
    Text<0, 1000> password;
};
BOOST_DESCRIBE_STRUCT(Login, (), (email, password))

/// A route that calls this must be on the `passwords` lane.
Result<vault::Session> log_in(Call& call, const Login& login);
/// Ends the caller's own session.
Result<> log_out(Call& call, const NoInput& none);

}  // namespace posada::http
