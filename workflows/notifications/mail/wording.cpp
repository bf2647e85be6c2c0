#include "workflows/notifications/mail/wording.hpp"

namespace posada::workflows {
namespace {

constexpr Wording spanish_wording{
    .subjects = {"Reserva confirmada: {}", "Reserva modificada: {}", "Reserva cancelada: {}"},
    .openings = {"Su reserva en {} está confirmada.", "Su reserva en {} ha cambiado. Estos son los datos actuales.",
                 "Su reserva en {} ha quedado sin efecto."},
    .deposit_subject = "Falta pagar la seña: {}",
    .deposit_opening = "Su reserva en {} quedará confirmada cuando pague la seña. Ábrala para pagar.",
    .refund = "Le devolvemos {} por el mismo medio con el que pagó.",
    .late_refund = "Su pago llegó demasiado tarde, así que le devolvemos {} por el mismo medio con el que pagó.",
    .greeting = "Hola, {}:",
    .code = "Código de reserva",
    .code_advice = "Con el código puede ver, modificar o cancelar la reserva. No lo comparta.",
    .codes_advice = "Con cada código puede ver, modificar o cancelar su parte de la reserva. No los comparta.",
    .link = "Abra su reserva",
    .status = "Estado",
    .statuses = {"retenida", "creada", "pendiente de pago", "aceptada", "rechazada", "vencida", "cancelada",
                 "no se presentó"},
    .check_in = "Llegada",
    .check_out = "Salida",
    .nights = "Noches",
    .rooms = "Habitaciones",
    .rate_plan = "Tarifa",
    .guests = "Huéspedes",
    .party = {{{"adulto", "adultos"}, {"niño", "niños"}, {"bebé", "bebés"}, {"jubilado", "jubilados"}}},
    .total = "Total",
    .group_total = "Total de todas las habitaciones",
    .deposit = "Seña",
    .pay_by = "Pagar antes del",
    .fee = "Cargo por cancelación",
    .free_until = "Puede cancelar sin cargo hasta el {}. Después se cobra el {} % del total.",
    .never_free = "Si cancela, se cobra el {} % del total.",
    .non_refundable = "La reserva no es reembolsable: si cancela, se cobra el total.",
    .costs_at_least = "Si cancela, se cobran al menos {}.",
    .phone = "Teléfono",
    .event = "Estadía en {}",
    .file_name = "reserva.ics",
    .date = "{} {} de {} de {}",
    .weekdays = {"domingo", "lunes", "martes", "miércoles", "jueves", "viernes", "sábado"},
    .months = {"enero", "febrero", "marzo", "abril", "mayo", "junio", "julio", "agosto", "septiembre", "octubre",
               "noviembre", "diciembre"},
};

constexpr Wording english_wording{
    .subjects = {"Reservation confirmed: {}", "Reservation changed: {}", "Reservation cancelled: {}"},
    .openings = {"Your reservation at {} is confirmed.",
                 "Your reservation at {} has changed. This is how it stands now.",
                 "Your reservation at {} no longer stands."},
    .deposit_subject = "Deposit due: {}",
    .deposit_opening = "Your reservation at {} will be confirmed once its deposit is paid. Open it to pay.",
    .refund = "We are refunding {} the way you paid.",
    .late_refund = "Your payment came too late, so we are refunding {} the way you paid.",
    .greeting = "Hello {},",
    .code = "Reservation code",
    .code_advice = "The code lets you see, change or cancel the reservation. Keep it to yourself.",
    .codes_advice = "Each code lets you see, change or cancel its part of the booking. Keep them to yourself.",
    .link = "Open your reservation",
    .status = "Status",
    .statuses = {"held", "created", "awaiting payment", "accepted", "rejected", "expired", "cancelled", "no-show"},
    .check_in = "Check-in",
    .check_out = "Check-out",
    .nights = "Nights",
    .rooms = "Rooms",
    .rate_plan = "Rate",
    .guests = "Guests",
    .party = {{{"adult", "adults"}, {"child", "children"}, {"baby", "babies"}, {"retiree", "retirees"}}},
    .total = "Total",
    .group_total = "Total for all the rooms",
    .deposit = "Deposit",
    .pay_by = "Pay before",
    .fee = "Cancellation fee",
    .free_until = "You can cancel free of charge until {}. After that it costs {}% of the total.",
    .never_free = "Cancelling costs {}% of the total.",
    .non_refundable = "The reservation is non-refundable: cancelling costs the whole total.",
    .costs_at_least = "Cancelling costs at least {}.",
    .phone = "Phone",
    .event = "Stay at {}",
    .file_name = "reservation.ics",
    .date = "{} {} {} {}",
    .weekdays = {"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"},
    .months = {"January", "February", "March", "April", "May", "June", "July", "August", "September", "October",
               "November", "December"},
};

}  // namespace

const Wording& wording_in(Language language) {
    return language == Language::en ? english_wording : spanish_wording;
}

}  // namespace posada::workflows
