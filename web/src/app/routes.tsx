import { createBrowserRouter } from 'react-router';
import { CalendarPage } from '../calendar/calendar-page';
import { PaymentsPage } from '../payments/payments-page';
import { RastPage } from '../rast/rast-page';
import { BlotterPage } from '../rasts/blotter-page';
import { ResetPasswordPage } from '../sign-in/reset-password-page';
import { SetPasswordPage } from '../sign-in/set-password-page';
import { SignInPage } from '../sign-in/sign-in-page';
import { TodayPage } from '../today/today-page';
import { BrokenPage, MissingPage } from './dead-ends';
import { Shell } from './shell';

export const router = createBrowserRouter([
  { path: '/sign-in', Component: SignInPage },
  { path: '/reset-password', Component: ResetPasswordPage },
  { path: '/set-password', Component: SetPasswordPage },
  {
    Component: Shell,
    children: [
      {
        ErrorBoundary: BrokenPage,
        children: [
          { path: '/', Component: TodayPage },
          { path: '/calendar', Component: CalendarPage },
          { path: '/payments', Component: PaymentsPage },
          { path: '/rasts', Component: BlotterPage },
          { path: '/rasts/:id', Component: RastPage },
          { path: '*', Component: MissingPage },
        ],
      },
    ],
  },
]);
