// NODE_ENV=development node examples/nest.js, then open the address that it prints.
const { All, Controller, HttpException, Module, Param } = require('@nestjs/common');
const { BaseExceptionFilter, NestFactory } = require('@nestjs/core');
const StyledError = require('styled-error');

const se = new StyledError().skipPackage('@nestjs/core', 'express', 'router');
const handle = se.middleware({
  // The body that NestJS sends.
  json: ({ status, message }) => ({
    statusCode: status,
    message: status === 500 ? 'Internal server error' : message,
  }),
});

class StyledFilter extends BaseExceptionFilter {
  catch(error, host) {
    if (error instanceof HttpException) return super.catch(error, host); // An answer, not a failure.
    const http = host.switchToHttp();
    handle(error, http.getRequest(), http.getResponse(), () => http.getResponse().destroy());
  }
}

const users = new Map([['1', { name: 'Guest' }]]);

class Users {
  greet(id) {
    return `Hello, ${users.get(id).name}`;
  }
}
class Shop {}

// Plain JavaScript has no decorators, so they are called.
Param('id')(Users.prototype, 'greet', 0);
All(':id')(Users.prototype, 'greet', Object.getOwnPropertyDescriptor(Users.prototype, 'greet'));
Controller('users')(Users);
Module({ controllers: [Users] })(Shop);

NestFactory.create(Shop, { logger: ['error', 'warn'] }).then(async (app) => {
  app.useGlobalFilters(new StyledFilter(app.getHttpAdapter()));
  await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
  console.log(`${await app.getUrl()}/users/2`);
});
