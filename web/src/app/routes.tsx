import { createBrowserRouter } from 'react-router';
import { RastPage } from '../rast/rast-page';
import { ResetPasswordPage } from '../sign-in/reset-password-page';
import { SetPasswordPage } from '../sign-in/set-password-page';
import { SignInPage } from '../sign-in/sign-in-page';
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
          { path: '/rasts/:id', Component: RastPage },
          { path: '*', Component: MissingPage },
        ],
      },
    ],
  },
]);
