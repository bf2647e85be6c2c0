"""A stand-in for Stripe and Mercado Pago on loopback, written from their documentation.

usage: python3 -m payments.stand_in [--port N]

It prints its base URL, which serves for both `--stripe-url` and `--mercado-pago-url`. It needs the packages in
tests/requirements.txt. A payment page has a "Pay" button and a "Back" link. The control API takes and gives JSON:

POST /control/accounts           {provider: stripe|mercado_pago, key, webhookSecret, noticeUrl}. With a known key it
                                 adds an address for notices. A key that is not registered gets 401.
POST /control/faults             {key, effect, match?, times?}. The next `times` calls (default: all) whose method and
                                 path match the regular expression suffer `effect`: see faults.py.
POST /control/heal               {key} ends the faults, and lets hanging calls go on.
POST /control/notices            {key, hold: true|false} keeps notices back, or sends those that were kept.
POST /control/next-refund        {key, outcome: pending|failed|refused}
POST /control/settle-refund      {key, refund: ID, status: succeeded|failed}
POST /control/refund             {key, payment: ID, amount: "1.00"} refunds as from the provider's dashboard.
POST /control/dispute            {key, payment: ID}
GET  /control/books?key=KEY      {pages: [{id, reference, amount, currency, open}], payments: [{id, reference, amount,
                                 currency, disputed, refunds: [{id, amount, status}]}]}, in major units.
"""

import argparse

from payments.stand_in.server import StandIn

parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
parser.add_argument("--port", type=int, default=0)
stand_in = StandIn(parser.parse_args().port)
print(stand_in.url, flush=True)
stand_in.serve_forever()
